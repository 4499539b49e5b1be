/** The folder of this library's files, as source or as built. Inside a user's own bundle it has none. */
export const OWN_FOLDER: string | undefined =
  typeof __filename === 'string'
    ? /^(.+[\\/])(messages[\\/]own-folder\.ts|solitary-[\w-]+\.js)$/.exec(__filename)?.[1]
    : undefined;
