// The same grouping and arithmetic in DuckDB, with none of the rules.
import { DuckDBInstance } from '@duckdb/node-api';

const [input, output] = process.argv.slice(2).map((path) => `'${path.replaceAll("'", "''")}'`);
const shares = ['ee', 'pre_tax', 'pickup', 'er', 'rhic_er', 'rhic_ee'];
const connection = await (await DuckDBInstance.create()).connect();
await connection.run(`
  create macro money(cents) as (cents::decimal(18, 0) * 0.01)::varchar;
  create table rates (plan, employment_type, ${shares}) as values
    ('MAIN', 'permanent', 0, 300, 400, 812, 114, 0), ('MN20', 'permanent', 0, 300, 400, 926, 0, 0),
    ('MAIN', 'temporary', 1412, 0, 0, 0, 0, 114), ('MN20', 'temporary', 1526, 0, 0, 0, 0, 0);
  create table members as
    select ssn, last_name, first_name, plan, wages, ${shares.map((share) => `(wages * ${share} + 5000) // 10000 as ${share}`)}
    from (
      select ssn, last_name, first_name, plan, employment_type, (sum(regular) * 100)::bigint as wages
      from read_csv(${input}, types = { ssn: 'varchar', regular: 'decimal(14, 2)' }) group by all
    ) join rates using (plan, employment_type);
  copy (
    select line from (
      select '' as ssn, concat_ws('~', 1, count(*), '019200', 1, money(sum(wages)), money(sum(${shares.join(' + ')})), '092024') as line
      from members
      union all
      select ssn, concat_ws('~', 2, '019200', ssn, last_name, first_name, '092024', '', 1, plan, ${[...shares, 'wages'].map((name) => `money(${name})`)})
      from members
    ) order by ssn
  ) to ${output} (header false, quote '', new_line '\\r\\n')`);
