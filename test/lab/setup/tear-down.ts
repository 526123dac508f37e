type CleanUp = () => unknown;

let deferred: CleanUp[] | undefined;

/** For what several files share. In a lane, `after` would run at the end of the first of them. */
export function afterAllFiles(cleanUp: CleanUp) {
  if (deferred) deferred.push(cleanUp);
  else after(cleanUp);
}

/** Gives the function that runs them. */
export function deferCleanUps() {
  const cleanUps: CleanUp[] = (deferred = []);
  return async () => {
    for (const cleanUp of cleanUps) await cleanUp();
  };
}
