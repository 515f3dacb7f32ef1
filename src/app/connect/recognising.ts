/** What finds out where an open port is. It is loaded with the first port. */
export { markUnproven } from './arrive';
export { Inquiry } from './inquiry';
export { linesThatFit } from './placing';
export { tellTwinsApart } from './twins';
