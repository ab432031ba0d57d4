export const PAGE_BYTES = 2 ** 16;
/** All that 32-bit WebAssembly can address. */
export const MAX_PAGES = 2 ** 16;
/** The libraries with kernels. Each keeps its constants in its own page at the start of the shared memory. */
export const KERNEL_LIBRARIES = ['numerics', 'solver'];
