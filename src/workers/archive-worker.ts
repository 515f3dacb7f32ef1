import { ArchiveService } from '../app/archive/service';
import { exposeWithLifeline } from './lifeline';
import { TrendsService } from '../app/trends/service';

const archive = new ArchiveService();

exposeWithLifeline(Object.assign(archive, { trends: new TrendsService((work) => archive.use(work)) }));
