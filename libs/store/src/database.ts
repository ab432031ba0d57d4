import { Prisma, type PrismaClient } from './generated/prisma/client.ts';

export type Database = PrismaClient;
export type Transaction = Prisma.TransactionClient;

/** Prisma's default of 5 s is too short for large data files on a busy machine. */
export const PATIENT = { maxWait: 60_000, timeout: 120_000 };

/** PostgreSQL sends bytes as hexadecimal text, which must fit one JavaScript string. */
export const LARGEST_BLOB_BYTES = 256e6;

/** For work on a whole campaign or a whole database. */
export const VERY_PATIENT = { ...PATIENT, timeout: 3_600_000 };

/** PostgreSQL's text cannot hold U+0000, which a user's text may. */
export const storable = (text: string): string => text.replaceAll('\0', '\uFFFD');

export const violatesForeignKey = (error: unknown): boolean =>
  error instanceof Prisma.PrismaClientKnownRequestError && error.code === 'P2003';
