export type { ApiOptions } from './context.ts';
export { DOWNLOADS_PATH, type DownloadedFile } from './downloads/download.ts';
export { findDownload } from './downloads/find.ts';
export { HTTP_STATUS, publicError, Refusal } from './errors.ts';
export { graphiqlPage } from './graphiql.ts';
export { GRAPHQL_PATH, graphqlHandler, type RequestHandler } from './yoga.ts';
