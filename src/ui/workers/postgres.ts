import { startPostgres } from '../../engines/postgres.ts';
import { serveDriver } from '../../engines/worker.ts';
import { cutOffNetwork } from './isolation.ts';

cutOffNetwork();
serveDriver(self, startPostgres);
