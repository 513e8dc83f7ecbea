/** Every value of the `view` setting. A test holds this to the tabs on the page. */
export const VIEWS = [
  "es",
  "classics",
  "subpop",
  "init",
  "evolve",
  "operators",
  "code",
  "results",
  "lessons",
];
