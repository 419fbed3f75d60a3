import { NEW } from './codes';
import type { Line } from './settings';

export const idOf = ({ nyslrs_id: id }: Line): string => id ?? NEW;

/** NYSLRS writes both 0 and 00. */
export const instanceOf = (line: Line): string => line.employment_instance?.replace(/^0+(?=\d)/, '') ?? NEW;
