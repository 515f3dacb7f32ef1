import { once } from 'es-toolkit';
import { ArchiveService } from '../app/archive/service';
import { MapFileService } from '../app/maps/file-service';
import { TrendsService } from '../app/trends/service';
import { announceTo } from '../storage/announce';
import { serve } from './serve';
import type { ArchiveServices } from './services';

const archive = new ArchiveService(announceTo);
const trends = new TrendsService((work) => archive.use(work));

serve<ArchiveServices>({
  archive: () => archive,
  trends: () => trends,
  visitRecords: async () =>
    new (await import('../app/visits/record-service')).VisitRecordService((work) => archive.use(work)),
  folder: once(
    async () => new (await import('../app/folder/service')).FolderService((work) => archive.use(work)),
  ),
  reviews: async () => new (await import('../app/review/service')).ReviewService((work) => archive.use(work)),
  relief: async () =>
    new (await import('../app/archive/relief-service')).ReliefService((work) => archive.use(work)),
  mapFiles: () => new MapFileService(),
  seals: async () => new (await import('../app/seals/service')).SealService((work) => archive.use(work)),
});
