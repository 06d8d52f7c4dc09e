import { workerData } from 'node:worker_threads';
import { expose, type Endpoint } from 'comlink';
import { nodeHost } from './nodeHost.ts';

expose(nodeHost, (workerData as { port: Endpoint }).port);
