import type { overheard as english } from '../en/overheard';
import type { Russian } from '../translation';

export const overheard: Russian<typeof english> = {
  'share.title': 'Передавать в линию с другим мастером?',
  'share.warning':
    'В Modbus RTU может быть только один мастер. Запросы будут сталкиваться: другой мастер может потерять показания, поднять тревогу или принять ответ для Probebook за свой.',
  'share.when': 'Делайте это, только если сейчас от этого мастера не зависит ни один процесс.',
  'share.submit': 'Передавать всё равно',
  'others.title': 'Другие адреса на линии: {count}',
  'others.list': 'Другие адреса',
  'others.registers': 'Услышанные регистры (с 0)',
  'others.table.1': 'Флаги {range}',
  'others.table.2': 'Дискретные входы {range}',
  'others.table.3': 'Хранения {range}',
  'others.table.4': 'Входные {range}',
  'others.noReply': 'Ответ не услышан',
  'others.refused': 'Отказ: {meaning}',
  'others.age': '({age} назад)',
  'others.choose': 'Выбрать модель',
  'others.chooseFor': 'Выбрать модель для адреса {address}',
  'others.chooseTitle': 'Что находится по адресу {address}?',
  'others.chooseHelp':
    'Эти модели могут работать на {line}. Probebook не может спросить сам прибор, поэтому сверьтесь с шильдиком.',
  'others.also': 'Также по адресам: {addresses}',
  'others.also.help': 'Другой мастер читает там те же регистры.',
  'others.noModel': 'Ни одна известная модель не работает на {line}. Создайте для прибора карту регистров.',
  'monitor.otherAsks': '← Другой мастер',
  'monitor.unpaired': 'Ответ, запрос к которому не определён надёжно. Не использован',
  'monitor.other-function': 'Функция {code}',
  'overheard.frame': 'Услышанный кадр',
  'overheard.operator': 'Другой мастер',
  'overheard.unverified': 'Прибор подтвердил запись. Обратного чтения не было.',
  'overheard.unknown': 'Подтверждение не услышано. Запись могла вступить в силу.',
  'overheard.repeats': 'Число отправок: {count}. Последняя: {time}.',
  'overheard.last': 'Значения менялись. Последние:',
};
