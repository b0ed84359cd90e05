export { describeWatched } from './describe-watched';
export { ASSEMBLY_LANGUAGE } from './typed-text';
