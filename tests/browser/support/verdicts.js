/** What each lab's headline says as it opens, once its runs are in. */
export const VERDICTS = {
  grow: /^Strong Allee effect By the equation.*All 100 simulated runs agree/,
  switch: /^Strong Allee effect By the equation.*All 32 simulated runs agree/,
  fit: /^Strong evidence of an Allee effect.*support an extinction threshold/,
  extinction: /^Likely to die out The chance of dying out by time 1500 is 90%.*Of 512 lattice runs, 90% died out/,
  waves: /^Invades By the equation.*200 runs keep pace/,
  habitat: /^Spreads By the equation, a full disc must be 21\.\d sites wide.* 128 of 128 runs/,
  interact: /^They cycle By the equations.*The mean of 32 simulated runs follows/,
};
