-- Keeps both blobs outside the row, so that a search reads a tenth of the pages. Prisma's schema cannot say this.
ALTER TABLE "Design" SET (toast_tuple_target = 128);
