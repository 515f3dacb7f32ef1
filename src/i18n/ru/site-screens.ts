import type { siteScreens as english } from '../en/site-screens';
import type { Russian } from '../translation';

export const siteScreens: Russian<typeof english> = {
  'site.title': 'Объекты',
  'site.help': 'У каждого объекта свои приборы, адаптеры и тревоги. Опрашивается только текущий.',
  'site.present': '(текущий)',
  'site.place': 'Место',
  'site.placeHint': 'Необязательно: например, адрес или координаты.',
  'site.note': 'Примечание',
  'site.actions': 'Действия',
  'site.addTitle': 'Добавить объект',
  'site.along': 'Всё, что прочитано с {time}, относится к новому объекту',
  'site.along.hint': 'Иначе прочитанное останется на прежнем объекте, а запись этих приборов прекратится.',
  'site.edit': 'Изменить',
  'site.editTitle': 'Изменить: {name}',
  'site.switch': 'Перейти',
  'site.merge': 'Объединить…',
  'site.mergeTitle': 'Объединить «{name}» с другим объектом',
  'site.mergeText':
    'Приборы, показания и записи объекта «{name}» перейдут к другому объекту. К совпадающим именам добавится номер. Ничего не удаляется, но отменить это нельзя.',
  'site.mergeInto': 'Объединить с',
  'site.mergeSubmit': 'Объединить',
  'site.backUp': 'Резервная копия',
};
