import { ArchiveService } from '../app/archive/service';
import { TrendsService } from '../app/trends/service';
import { serve } from './serve';
import type { ArchiveServices } from './services';

const archive = new ArchiveService();
const trends = new TrendsService((work) => archive.use(work));

serve<ArchiveServices>({ archive: () => archive, trends: () => trends });
