declare const ALMAGEST_BUILD: string | undefined;

/**
 * The digest of everything that this build was made from. Results of two builds are never mixed. Sources that run
 * without being built may change at any time, so they agree only with their own process.
 */
export const BUILD_ID = typeof ALMAGEST_BUILD === "string" ? ALMAGEST_BUILD : `unbuilt-${Math.random()}`;
