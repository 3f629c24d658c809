/** Statements as text, on one line and without a semicolon. */

import type { Settings } from '../settings.ts';
import type { Statement } from '../tree.ts';
import { printRowChange } from './change.ts';
import { printDefinition } from './definition.ts';
import { printName, quoteString } from './names.ts';
import { printQuery } from './query.ts';

export function printStatement(node: Statement, settings: Settings): string {
  switch (node.kind) {
    case 'query':
      return printQuery(node, settings);
    case 'insert':
    case 'update':
    case 'delete':
    case 'merge':
    case 'truncate':
      return printRowChange(node, settings);
    case 'transaction':
      return node.action;
    case 'savepoint':
      return `${node.action === 'SAVEPOINT' ? '' : `${node.action} `}SAVEPOINT ${printName(node.name, settings)}`;
    case 'setting': {
      // The tree keeps a number as a quoted name, and MariaDB takes no string for one.
      const values = node.values.map(({ text, quoted }) =>
        quoted && !/^\d+$/.test(text) ? quoteString(text, settings) : text,
      );
      return `${node.form} ${node.setting} = ${values.join(', ') || 'DEFAULT'}`;
    }
    case 'use':
      return `USE ${printName(node.name, settings)}`;
    default:
      return printDefinition(node, settings);
  }
}
