/** What the page may ask of each worker. A service's class is its API. */
import type { ReliefService } from '../app/archive/relief-service';
import type { ArchiveService } from '../app/archive/service';
import type { BusService } from '../app/bus-service';
import type { FolderService } from '../app/folder/service';
import type { MapFileService } from '../app/maps/file-service';
import type { SealService } from '../app/seals/service';
import type { ReviewService } from '../app/review/service';
import type { SessionServices } from '../app/session-services';
import type { TrendsService } from '../app/trends/service';
import type { VisitRecordService } from '../app/visits/record-service';

export interface BusServices extends SessionServices {
  bus: BusService;
}

export interface ArchiveServices {
  archive: Omit<ArchiveService, 'use'>;
  seals: SealService;
  trends: TrendsService;
  visitRecords: VisitRecordService;
  folder: FolderService;
  reviews: ReviewService;
  mapFiles: MapFileService;
  relief: ReliefService;
}
