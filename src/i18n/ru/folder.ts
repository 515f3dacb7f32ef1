import type { folder as english } from '../en/folder';
import type { Russian } from '../translation';

export const folder: Russian<typeof english> = {
  'folder.title': 'Папка',
  'folder.help':
    'Probebook ведёт в папке, например на общем диске, по одному файлу CSV на объект и день и ежедневную резервную копию.',
  'folder.unsupported': 'Этот браузер не умеет писать в папку. Используйте Chrome или Edge.',
  'folder.choose': 'Выбрать папку',
  'folder.chooseAgain': 'Выбрать заново',
  'folder.stop': 'Не записывать',
  'folder.chosen': 'Запись в папку «{name}»',
  'folder.halted': 'Папка «{name}» не обновлена',
  'folder.last': 'Последний файл записан {time}',
  'folder.diverted': 'Файл {from} кто-то изменил, и он больше не обновляется. Его показания пишутся в {to}.',
  'folder.writing': 'Записываются первые файлы…',
  'folder.nothingYet': 'Файлов пока нет.',
  'folder.allow': 'Разрешить',
  'folder.retry': 'Повторить',
  'folder.alarm': 'Папка не обновляется.',
  'problem.folder-permission': 'Браузеру снова нужно ваше разрешение на запись в «{folder}».',
  'problem.folder-missing': 'Папка «{folder}» недоступна. Подключите её диск, и Probebook допишет всё сам.',
  'problem.folder-failed':
    'Не удаётся записать {file}. Закройте его в других программах и проверьте, что запись в папку разрешена. ({detail})',
  'problem.folder-full': 'На диске нет места для {file}. Освободите место.',
  'problem.folder-stuck': 'Файл уже пять минут ждёт ответа диска. Проверьте диск или перезагрузите страницу.',
  'longRun.title': 'Перед долгой записью',
  'longRun.sleep': 'Отключите сон в настройках питания и не закрывайте крышку.',
  'longRun.installed': 'Probebook установлен как приложение.',
  'longRun.notInstalled':
    'Браузер может выгрузить неактивную вкладку. Установите Probebook из адресной строки или закрепите вкладку.',
  'longRun.notKept': 'Браузер не гарантирует хранение этих данных.',
  'longRun.noFolder': 'Единственная копия журнала — в этом браузере.',
  'longRun.choose': 'Указать папку',
  'longRun.folder': 'Журнал каждую минуту копируется в «{name}».',
};
