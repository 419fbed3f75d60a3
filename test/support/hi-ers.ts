export const offCycleFeed = {
  connector: 'hi-ers',
  reports: ['payroll'],
  employer: { id: '10', name: 'Harbor Surveys' },
};

const check = (who, period_start, period_end, pay_date, more) => ({
  ...{ employee_id: who, ssn: `90055000${who}`, first_name: 'AB'[who - 1], last_name: 'Moana', plan: '11H1' },
  ...{ hire_date: '2016-09-01', base_pay: '3000.00', fte: '100', pay_rate: '6000.00', pay_basis: 'monthly' },
  ...{ period_start, period_end, pay_date, regular: '3000.00', off_cycle: '', ...more },
});

/** The second period has only an off-cycle check, which waits for the next regular file. */
export const OFF_CYCLE = {
  first: [check(1, '2024-07-16', '2024-07-31', '2024-08-05')],
  off: [check(2, '2024-08-01', '2024-08-15', '2024-08-12', { regular: '500.00', off_cycle: 'Y' })],
  raised: [check(2, '2024-08-01', '2024-08-15', '2024-08-12', { regular: '600.00', off_cycle: 'Y' })],
  third: [check(1, '2024-08-16', '2024-08-31', '2024-09-05')],
  fourth: [check(1, '2024-09-01', '2024-09-15', '2024-09-20')],
};
