import { rateTable } from '../kit';
import { EMPLOYEE, FIRE, POLICE, TEACHER } from './codes';

const statutory = { from: '2011-07-01', source: 'NHRS, Membership Eligibility' };

export const memberRates = rateTable({
  id: 'member',
  title: 'Member contributions, as a percentage of earnable compensation',
  rule: 'NHRS-069',
  by: ['plan'],
  values: { member: 'percent' },
  rows: [
    { ...statutory, plan: [EMPLOYEE, TEACHER], member: '7.00' },
    { ...statutory, plan: POLICE, member: '11.55' },
    { ...statutory, plan: FIRE, member: '11.80' },
  ],
});

// NHRS sets these every two years, and all four fell in July 2025, so they are never carried forward.
const biennium = { from: '2023-07-01', to: '2025-06-30', source: 'NHRS, Employer Contribution Rates, FY2024-25' };
const local = { ...biennium, employerType: 'political-subdivision' };

export const employerRates = rateTable({
  id: 'employer',
  title: 'Employer contributions, which NHRS bills and no file carries',
  rule: 'NHRS-100',
  by: ['plan', 'employerType'],
  values: { pension: 'percent', medicalSubsidy: 'percent' },
  rows: [
    { ...local, plan: EMPLOYEE, pension: '13.27', medicalSubsidy: '0.26' },
    { ...local, plan: TEACHER, pension: '18.51', medicalSubsidy: '1.13' },
    { ...biennium, employerType: 'state', plan: EMPLOYEE, pension: '13.27', medicalSubsidy: '0.58' },
    { ...biennium, plan: POLICE, pension: '28.68', medicalSubsidy: '2.60' },
    { ...biennium, plan: FIRE, pension: '27.75', medicalSubsidy: '2.60' },
  ],
});
