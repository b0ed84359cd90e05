// All that the editor needs for C, as one chunk.
import './completion';
import './highlighting';
import './hover';

export { underlineStatements } from './underlines';
