import { compareText, groupBy, unique } from '../payroll/lists';
import type { Connector, Report } from './kit';
import { layoutsOf, memberIdOf } from './registry';

function describeReport(report: Report, connector: Connector) {
  const rules = [...groupBy(report.rules, ({ id }) => id)].map(([id, same]) => ({
    id,
    severity: same.some(({ severity }) => severity === 'error') ? 'error' : 'warning',
    says: unique(same.map(({ says }) => says)).join(' '),
  }));
  return {
    id: report.id,
    title: report.title,
    every: report.every,
    corrections: report.corrections,
    after: report.after ?? [],
    requires: unique([memberIdOf(connector), ...report.rules.flatMap(({ requires }) => requires ?? [])]),
    layouts: layoutsOf(connector)
      .filter(({ id }) => id in report.layouts)
      .map(({ id, edition, evidence, source }) => ({ id, edition, evidence, source })),
    rules: rules.sort((a, b) => compareText(a.id, b.id)),
  };
}

/** A connector as plain data: its reports, columns, rules and evidence. */
export function describeConnector(connector: Connector) {
  return {
    id: connector.id,
    title: connector.title,
    reports: connector.reports.map((report) => describeReport(report, connector)),
    columns: connector.columns ?? {},
    notChecked: connector.notChecked ?? {},
  };
}
