import { ArchiveService } from './archive/service';
import { exposeWithLifeline } from './lifeline';
import { TrendsService } from './trends/service';

const archive = new ArchiveService();

exposeWithLifeline(Object.assign(archive, { trends: new TrendsService((work) => archive.use(work)) }));
