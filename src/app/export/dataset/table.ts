/** A dataset's table: its text, and what `datapackage.json` says of it. */
import { mapValues } from 'es-toolkit';
import { plainDialect } from '../../../csv/dialect';
import { tableOf, type Cell } from '../../../csv/record-table';

/** A type of Frictionless Table Schema, or the words that the column can hold. */
type FieldType = 'string' | 'number' | 'integer' | 'boolean' | 'datetime' | 'array' | readonly string[];

export type DatasetField = readonly [type: FieldType, description: string];

export type DatasetColumns<Row> = Readonly<
  Record<string, readonly [...DatasetField, cell: (row: Row) => Cell]>
>;

interface TableDescription {
  /** Its file's name, without `.csv`. */
  readonly name: string;
  readonly description: string;
  readonly fields: Readonly<Record<string, readonly [...DatasetField, ...unknown[]]>>;
}

export interface DatasetTable extends TableDescription {
  readonly text: string;
}

export const INSTRUMENT: DatasetField = ['string', 'The instrument’s name, as in instruments.csv.'];
export const CHANNEL: DatasetField = ['string', 'What was measured, such as ph, oxygen or temperature.'];
export const UNIT: DatasetField = ['string', 'The unit of this row’s values.'];

export function table<Row>(
  name: string,
  description: string,
  fields: DatasetColumns<Row>,
  rows: readonly Row[],
): DatasetTable {
  return {
    name,
    description,
    fields,
    text: tableOf(
      mapValues(fields, ([, , cell]) => cell),
      rows,
      plainDialect(),
    ),
  };
}

export function resourceOf({ name, description, fields }: TableDescription): object {
  const isOwnList = name === 'instruments';
  const toInstruments = {
    fields: ['instrument'],
    reference: { resource: 'instruments', fields: ['instrument'] },
  };
  return {
    name: name.replaceAll(' ', '-'),
    path: `${name}.csv`,
    description,
    profile: 'tabular-data-resource',
    format: 'csv',
    mediatype: 'text/csv',
    encoding: 'utf-8',
    dialect: {
      delimiter: ',',
      lineTerminator: '\r\n',
      quoteChar: '"',
      doubleQuote: true,
      skipInitialSpace: false,
      header: true,
    },
    schema: {
      fields: Object.entries(fields).map(([name, [type, description]]) => ({
        name,
        ...(typeof type === 'string' ? { type } : { type: 'string', constraints: { enum: type } }),
        ...(type === 'boolean' && { trueValues: ['yes'], falseValues: ['no'] }),
        description,
      })),
      missingValues: [''],
      ...(isOwnList
        ? { primaryKey: ['instrument'] }
        : 'instrument' in fields && { foreignKeys: [toInstruments] }),
    },
  };
}
