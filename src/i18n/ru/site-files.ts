import type { siteFiles as english } from '../en/site-files';
import type { Russian } from '../translation';

export const siteFiles: Russian<typeof english> = {
  'bus.adapterAway': 'Этот адаптер не подключён. Подключите его на стенде.',
  'bus.repliesHeard': 'Услышано ответов',
  'bus.repliesDropped': 'Ответов без достоверного запроса',
  'import.newSites': 'Новые объекты: {names}.',
  'backup.site.start': 'Копия одного объекта',
  'backup.site.help':
    'Для коллеги: приборы, показания и калибровки объекта, без данных других объектов. Полную копию она не заменяет.',
  'backup.site.which': 'Какой объект',
  'backup.site.submit': 'Создать копию',
  'backup.site.done': {
    one: 'Создана копия объекта «{name}»: {count} показание, приборы и записи.',
    few: 'Создана копия объекта «{name}»: {count} показания, приборы и записи.',
    many: 'Создана копия объекта «{name}»: {count} показаний, приборы и записи.',
    other: 'Создана копия объекта «{name}»: {count} показания, приборы и записи.',
  },
};
