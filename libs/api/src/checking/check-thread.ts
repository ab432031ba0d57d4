// The entry point of the thread that `Checker` starts.
import { parentPort } from 'node:worker_threads';
import { examine, type Question } from './examine.ts';

parentPort?.on('message', (question: Question) => parentPort?.postMessage(examine(question)));
