import { Argument, Command, CommanderError, Option } from 'commander';
import manifest from '../../package.json' with { type: 'json' };
import { statisticNames } from '../aggregate/statistics/names.js';
import {
  addItems,
  addKey,
  addText,
  parseComment,
  parseCount,
  parseDecimalMark,
  parseDelimiter,
  parseDigits,
  parseEncoding,
  parseHeaderRows,
  parseSize,
  parseThreads,
} from './arguments.js';
import { KEY_TYPES } from './cells/all-types.js';
import { DATE_ORDERS } from './cells/calendar.js';
import { completionCommand, SHELLS } from './completion/command.js';
import { PERIODS } from './group/periods.js';
import { INSPECT_FORMATS, type InspectOptions, inspectCommand } from './inspect/command.js';
import { escapeControls, isClosedPipe, report } from './messages.js';
import { type MergeOptions, mergeCommand } from './partial/merge.js';
import { clearProgress } from './progress.js';
import { OUTPUT_FORMATS } from './report/formats.js';
import { QUOTINGS } from './scan/plan.js';
import { type SortCommandOptions, sortCommand } from './sort/command.js';
import { type StatsOptions, statsCommand } from './stats/command.js';

const FILES =
  'CSV, TSV, JSON, Parquet, xlsx, aligned columns or plain lines, also in gzip, zstd or zip; standard input if none or -';

const SORT_EXAMPLES = `
  ordstat sort sales.csv -k region -k amount:desc
  ordstat sort sales.csv -k day:date -o sales.csv
  ordstat sort events.jsonl.gz -k latency:desc --top 10
  ls | ordstat sort -k 1:natural`;

const STATS_EXAMPLES = `
  ordstat stats sales.csv
  ordstat stats sales.csv -g region -c amount -s sum,mean,p99.5
  ordstat stats survey.tsv -c income --weights households --format json`;

const MERGE_EXAMPLES = `
  ordstat stats may.csv -g region --partial > may.state
  ordstat merge may.state june.state`;

const COMPLETION_EXAMPLES = `
  eval "$(ordstat completion bash)"   # in ~/.bashrc
  eval "$(ordstat completion zsh)"    # in ~/.zshrc, after compinit
  ordstat completion fish > ~/.config/fish/completions/ordstat.fish`;

const ENDING = `

A COLUMN is a header name or a number from 1.
Exit status: 0, 1 where --check finds disorder, 2 for an error.`;

function withOutputOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--format <FORMAT>', 'the output format').choices(Object.keys(OUTPUT_FORMATS)).default('table'),
    )
    .option('--digits <N>', 'significant digits (default: 15, and 6 in the table)', parseDigits)
    .option('--partial', 'write the exact state in place of results, for `ordstat merge`');
}

function withThreads(command: Command): Command {
  return command.option(
    '--threads <N>',
    'the maximum number of threads (default: the available cores, for large input)',
    parseThreads,
  );
}

function withReadOptions(command: Command): Command {
  return command
    .optionsGroup('Input (detected unless given):')
    .option('--encoding <NAME>', 'such as utf-8, utf-16le, windows-1252 or shift_jis', parseEncoding)
    .option(
      '-t, --delimiter <CHAR>',
      'a character, tab, spaces for aligned columns, or none for plain lines',
      parseDelimiter,
    )
    .addOption(new Option('--quoting <STYLE>', 'how quotes are written inside quotes').choices(QUOTINGS))
    .option('--skip <N>', 'skip N lines above the table', parseCount)
    .option('--footer <N>', 'the last N rows are a footer, not data', parseCount)
    .option('--records <PATH>', 'the array in a JSON document that holds the records, such as data.items')
    .option('--sheet <NAME>', 'the sheet of a workbook, by its name or its number from 1')
    .option('--comment <CHAR>', 'lines that start with this are comments', parseComment)
    .option('--header', 'the first row, after any title, names the columns')
    .option('--no-header', 'every row is data')
    .addOption(
      new Option('--header-rows <N>', 'the header has N rows, of which the first names the columns')
        .argParser(parseHeaderRows)
        .implies({ header: true }),
    )
    .option('--na <TEXT>', 'a text that means a missing value; repeat it for more', addText)
    .option('--decimal <MARK>', 'the decimal mark: point or comma', parseDecimalMark)
    .addOption(new Option('--date-order <ORDER>', 'how to read 01/02/03').choices(DATE_ORDERS));
}

/** Usage errors are thrown, after their message has been written. */
function createProgram(setStatus: (status: number) => void): Command {
  const program = new Command('ordstat')
    .description('Sort and summarise CSV, JSON, Parquet, xlsx and plain lines, exactly.')
    .version(manifest.version, '--version')
    .helpOption('-h, --help')
    .helpCommand(true)
    .exitOverride()
    .configureOutput({
      outputError: (text) =>
        report(
          text
            .replace(/^error: /, '')
            .trim()
            .replace('\n(Did', ' (Did'),
        ),
    })
    .addHelpText('after', `\nExamples:${SORT_EXAMPLES}${STATS_EXAMPLES}${ENDING}`);

  const sort = program
    .command('sort')
    .description('Sort records stably, and write each exactly as it was read.')
    .argument('[FILE...]', FILES)
    .option(
      '-k, --key <COLUMN[:TYPE][:desc]>',
      `a key; repeat it for more (default: all columns). TYPE is one of ${KEY_TYPES.map(({ name }) => name).join(', ')} (default: detected)`,
      addKey,
    )
    .option('-n, --numeric-sort', 'order keys that have no TYPE by their leading number')
    .option('-r, --reverse', 'reverse the order; ties still keep input order')
    .option('-u, --unique', 'keep only the first of records with equal keys')
    .addOption(
      new Option('-c, --check', 'write nothing, and exit with 1 if the input is out of order').conflicts([
        'output',
        'top',
        'merge',
      ]),
    )
    .option('-m, --merge', 'merge files that are each sorted by these keys')
    .option('--top <N>', 'write only the first N records', parseCount)
    .addOption(
      new Option('-g, --group <COLUMN,...>', 'with --top, write the first N records of each group')
        .argParser(addItems)
        .conflicts('merge'),
    )
    .addOption(
      new Option('--missing <WHERE>', 'where missing numbers and dates go').choices(['first', 'last']).default('last'),
    )
    .option('--memory <SIZE>', 'use temporary files past this size (default: 1G, less on a small machine)', parseSize)
    .option('-o, --output <FILE>', 'write to a file, which may be the input; it is replaced atomically')
    .addHelpText('after', `\nExamples:${SORT_EXAMPLES}${ENDING}`)
    .action(async (paths: string[], options: SortCommandOptions) => setStatus(await sortCommand(paths, options)));

  const stats = program
    .command('stats')
    .description('Summarise columns, reading numbers as exact decimals.')
    .argument('[FILE...]', FILES)
    .option('-c, --columns <COLUMN,...>', 'the columns to summarise (default: every numeric one)', addItems)
    .option(
      '-g, --group <COLUMN,...>',
      `the columns to group by; COLUMN:UNIT groups dates, where UNIT is one of ${PERIODS.join(', ')}`,
      addItems,
    )
    .option(
      '-s, --stats <STAT,...>',
      `${statisticNames().join(', ')}, or a percentile such as p99.5 (default: count to stdev)`,
      addItems,
    )
    .option(
      '--against <COLUMN>',
      'the x of covariance, correlation, slope and intercept; each summarised column is a y',
    )
    .option('--weights <COLUMN>', 'count each record as often as this column says')
    .addHelpText('after', `\nExamples:${STATS_EXAMPLES}${ENDING}`)
    .action((paths: string[], options: StatsOptions) => statsCommand(paths, options));

  const merge = program
    .command('merge')
    .description('Print the statistics of states that `stats --partial` wrote, as for all their inputs in that order.')
    .argument('[PARTIAL...]', 'files of states, gzip too; standard input if none or -')
    .addHelpText('after', `\nExamples:${MERGE_EXAMPLES}`)
    .action((paths: string[], options: MergeOptions) => mergeCommand(paths, options));

  const inspect = program
    .command('inspect')
    .description('Show how a file is read, and the flags that reproduce that reading.')
    .argument('[FILE]', 'standard input if none or -')
    .option('-c, --columns <COLUMN,...>', 'columns that the file is known to have', addItems)
    .addOption(
      new Option('--format <FORMAT>', 'the output format').choices(Object.keys(INSPECT_FORMATS)).default('table'),
    )
    .action((path: string | undefined, options: InspectOptions) => inspectCommand(path, options));

  program
    .command('completion')
    .description("Print a script that makes a shell complete ordstat's commands and flags.")
    .addArgument(new Argument('<SHELL>', 'the shell').choices(Object.keys(SHELLS)))
    .addHelpText('after', `\nExamples:${COMPLETION_EXAMPLES}`)
    .action((shell: keyof typeof SHELLS) => completionCommand(program, shell));
  withReadOptions(withThreads(sort));
  withReadOptions(withThreads(withOutputOptions(stats)));
  withReadOptions(inspect);
  withOutputOptions(merge);
  return program;
}

/** Writes the calls that led to an error, for a bug report. */
function reportStack({ stack = '' }: Error): void {
  const calls = stack.split('\n').filter((line) => line.startsWith('    at '));
  process.stderr.write(calls.map((line) => `${escapeControls(line)}\n`).join(''));
}

/** Runs the command with these arguments, and returns its exit status. */
export async function main(args: readonly string[]): Promise<number> {
  let status = 0;
  try {
    await createProgram((result) => {
      status = result;
    }).parseAsync(args, { from: 'user' });
    return status;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (isClosedPipe(error)) return 0;
    report(error instanceof Error ? error.message : String(error));
    if (process.env.ORDSTAT_DEBUG && error instanceof Error) reportStack(error);
    return 2;
  } finally {
    clearProgress();
  }
}
