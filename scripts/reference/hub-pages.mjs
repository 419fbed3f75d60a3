import { createProgram } from '../../dist/cli/program.js';
import { MAX_XML_DEPTH } from '../../dist/layouts/xml.js';
import { LIMITS, megabytes } from '../../dist/mappings/limits.js';
import { environmentSchema } from '../../dist/operations/hub/settings.js';
import { code, page, table } from './markdown.mjs';

function commandSections(command, above = []) {
  const names = [...above, command.name()];
  if (command.commands.length > 0) return command.commands.flatMap((each) => commandSections(each, names));
  const choices = ({ argChoices }) => (argChoices ? `: ${argChoices.map(code).join(', ')}` : '');
  const options = command.options
    .filter(({ long }) => long !== '--json' && long !== '--by')
    .map((option) => [
      code(option.flags),
      `${option.description}${choices(option)}${option.mandatory ? ' (required)' : ''}`,
      option.defaultValue,
    ]);
  return [
    `## ${code([...names.slice(1), command.usage().replace('[options]', '').trim()].join(' ').trim())}`,
    `${command.description().replace(/^./, (letter) => letter.toUpperCase())}${command.registeredArguments.map(choices).join('')}.`,
    options.length > 0 && table(['Option', 'Means', 'Default'], options),
  ];
}

export const commandsPage = () =>
  page(
    '# Commands',
    'Data goes to standard output, and progress and findings to standard error. Every command takes `--json`, and those that the audit trail records take `--by <name>`. The exit status is 0 when done, with or without warnings; 1 when held by findings; and 2 when it could not run.',
    commandSections(createProgram()),
  );

export const settingsPage = () =>
  page(
    '# Settings',
    'Environment variables of the worker, the console and the commands that need servers.',
    table(
      ['Name', 'Default', 'Means'],
      Object.entries(environmentSchema.shape).map(([name, schema]) => [
        code(name),
        schema.safeParse(undefined).data,
        schema.description,
      ]),
    ),
  );

const count = (number) => number.toLocaleString('en-US');

export const limitsPage = () =>
  page(
    '# Limits',
    'Input past one of these is refused, with the limit named. XML entities are never expanded. The memory that a payroll needs is in [figures](../figures.md).',
    table(
      ['What', 'At most'],
      [
        ['An extract, and whatever it unpacks to', megabytes(LIMITS.fileBytes)],
        ['A zip, a workbook, a PGP file, or an upload to the console', megabytes(LIMITS.zipBytes)],
        ['Files in a zip', count(LIMITS.zipEntries)],
        ['The XML inside a workbook', megabytes(LIMITS.workbookBytes)],
        ['An XML extract, or a response', megabytes(LIMITS.xmlBytes)],
        ['XML depth', MAX_XML_DEPTH],
        ['A line', megabytes(LIMITS.lineLength)],
        ['Columns', count(LIMITS.columns)],
        ['Rows', count(LIMITS.rows)],
        ['Rows above the header', count(LIMITS.titleRows)],
        ['Rows with errors, after which reading stops', count(LIMITS.heldRows)],
      ],
    ),
  );
