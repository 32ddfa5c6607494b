// What a whole result can be saved as.

import { refitChecks } from "../diagnostics/refits";
import { save } from "../figure/files";
import type { ReportExtras } from "../generated/api";
import { type Result, scenario, stale } from "../state";
import { fileStem } from "../ui";
import { ask } from "../worker";

export interface Export {
  label: string;
  description: string;
  /** Follows the scenario's title in the file's name. */
  ending: string;
  type: string;
  make: (result: Result) => Promise<BlobPart>;
}

function extras(): ReportExtras {
  return {
    page: location.origin + location.pathname,
    edited: stale.peek() ? null : scenario.peek(),
    refits: refitChecks.peek(),
  };
}

export const EXPORTS: readonly Export[] = [
  {
    label: "Report (HTML)",
    description:
      "A working paper in one file: methods, data, estimates, figures, diagnostics, advice and the link that " +
      "reruns it. Open it and print it to make a PDF.",
    ending: "-report.html",
    type: "text/html",
    make: ({ handle }) => ask("report_html", handle, extras()),
  },
  {
    label: "Everything (zip)",
    description:
      "The report, the scenario file, the draws, each figure as SVG and PNG, and each table as CSV.",
    ending: ".zip",
    type: "application/zip",
    make: async ({ handle }) => {
      const [{ archive }, bundle] = await Promise.all([
        import("./archive"),
        ask("report_bundle", handle, extras()),
      ]);
      return archive(bundle);
    },
  },
  {
    label: "Posterior draws (CSV)",
    description: "A row for each resampled draw and a column for each quantity, ready for R or pandas.",
    ending: "-posterior.csv",
    type: "text/csv",
    make: ({ handle }) => ask("posterior_csv", handle),
  },
  {
    label: "Trajectories (CSV)",
    description: "Abundance, removals and depletion in every year, for the first 500 of those draws.",
    ending: "-trajectories.csv",
    type: "text/csv",
    make: ({ handle }) => ask("trajectories_csv", handle),
  },
];

export function saveExport(
  { ending, type, make }: Export,
  result: Result,
  synthetic: boolean,
): Promise<void> {
  const { title } = stale.peek() ? result.scenario : scenario.peek();
  return save(fileStem(title || "assessment", synthetic) + ending, type, () => make(result));
}
