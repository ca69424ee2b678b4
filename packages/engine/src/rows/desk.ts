import { Survey } from './survey.ts';
import { Trimmer } from './trim.ts';

/** Working space that all the rows of a thread share, and the count of arcs that they have walked. */
export class Desk {
  readonly survey = new Survey();
  readonly trimmer = new Trimmer();
  work = 0;
  slotWeights: Float64Array = new Float64Array(0);
  groupWeights: Float64Array = new Float64Array(0);
  groupFlows: Float64Array = new Float64Array(0);
  ahead: Float64Array = new Float64Array(0);
  behind: Float64Array = new Float64Array(0);
}
