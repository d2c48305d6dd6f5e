import { type Step, stepOf } from "../strategy.ts";
import { sweep } from "../sweep.ts";

export const bySweeping: Step = stepOf((goal, search) =>
  sweep(goal, search.confirm, search.budget),
);
