import type { logging as english } from '../en/logging';
import type { Russian } from '../translation';

export const logging: Russian<typeof english> = {
  'logging.unitChanged':
    '{name}: пороги тревог канала «{channel}» заданы в {limitUnit}, а показания теперь в {unit}. Пороги не действуют, пока вы не зададите их заново.',
  'problem.limits-reversed': 'Верхний порог должен быть больше нижнего.',

  'nav.alarms': 'Тревоги',
  'alarms.count': {
    one: '{count} тревога',
    few: '{count} тревоги',
    many: '{count} тревог',
    other: '{count} тревоги',
  },
  'alarms.high': '{channel} {value}{unit} выше {limit}',
  'alarms.low': '{channel} {value}{unit} ниже {limit}',
  'alarms.lost-contact': 'Потеря связи',
  'alarms.line': '{name}: {what} ({time}, ещё активна)',
  'alarms.lineEnded': '{name}: {what}, {time} (уже снята)',
  'alarms.removed': 'Убранный прибор',
  'alarms.more': 'и ещё {count}',
  'alarms.acknowledge': 'Квитировать',
  'alarms.list': 'Журнал событий',
  'alarms.empty': 'Тревог не было. Пороги задаются на странице прибора, на вкладке «Запись».',
  'alarms.raised': 'Возникла',
  'alarms.what': 'Тревога',
  'alarms.ended': 'Снята',
  'alarms.active': 'Активна',
  'alarms.acknowledged': 'Квитирована',
  'alarms.older': 'Показать более ранние',
  'alarms.signals': 'Сигнализация',
  'alarms.sound': 'Звук до квитирования',
  'alarms.notification': 'Системное уведомление',
  'alarms.notificationBlocked': 'Браузер блокирует уведомления этого сайта. Разрешите их в настройках сайта.',

  'run.start': 'Начать серию',
  'run.title': 'Новая серия',
  'run.help':
    'Серия — это именованный отрезок записи, который потом можно вывести на график и экспортировать. Запись идёт и без серии.',
  'run.comment': 'Комментарий',
  'run.current': 'Серия «{name}», идёт {duration}',
  'run.end': 'Завершить серию',

  'bench.view': 'Вид',
  'bench.view.cards': 'Карточки',
  'bench.view.table': 'Таблица',
  'bench.instrument': 'Прибор',
  'bench.status': 'Состояние',
  'problem.run-too-long': 'Последним будет адрес {last}, а эта модель допускает адреса до {max}.',
  'add.count': 'Количество',
  'add.countHint': 'По этому и следующим адресам.',
  'logging.sleep':
    'Перед долгой записью отключите спящий режим в настройках питания. Probebook не даёт компьютеру уснуть, только пока эта вкладка на виду.',
  'alarms.stoppageSound': 'Звук при остановке записи',
  'alarms.lineUnwatched': '{name}: {what}, {time} (больше не отслеживается: {why})',
  'alarms.unwatched': 'Не отслеживается с {time}: {why}',
  'alarms.end.paused': 'опрос приостановлен',
  'alarms.end.removed': 'прибор убран со стенда',
  'alarms.end.disconnected': 'адаптер отключён',
  'alarms.end.limit-changed': 'порог изменён',
  'alarms.end.unit-changed': 'сменилась единица',
  'alarms.end.turned-off': 'эта тревога выключена',
};
