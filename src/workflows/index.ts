export { fileReport } from './file-report';
export { keepHouse } from './keep-house';
export { pullFeed } from './pull-feed';
