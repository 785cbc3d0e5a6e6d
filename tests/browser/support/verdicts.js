/** What each lab's headline says as it opens, for the smoke tests in other browsers. */
export const VERDICTS = {
  grow: /Strong Allee/,
  switch: /Hyper-Allee/,
  fit: /Cannot tell an Allee effect from a background/,
  extinction: /49%/,
  waves: /Invades/,
  habitat: /must be 21\.\d sites wide/,
};
