import { startSqlite } from '../../engines/sqlite.ts';
import { serveDriver } from '../../engines/worker.ts';
import { cutOffNetwork } from './isolation.ts';

cutOffNetwork();
serveDriver(self, startSqlite);
