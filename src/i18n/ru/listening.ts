import type { listening as english } from '../en/listening';
import type { Russian } from '../translation';

export const listening: Russian<typeof english> = {
  'listen.only': 'Только слушать',
  'listen.share': 'Передавать всё равно…',
  'listen.stop': 'Перестать слушать',
  'listen.stopSharing': 'Уступить линию',
  'listen.yield': 'На линии услышан другой мастер, поэтому Probebook прекратил передачу.',
  'listen.yield.next':
    'Запись не ведётся. «Только слушать» записывает то, что читает другой мастер. Опрос возобновится, когда он надолго замолчит.',
  'listen.never': 'Только прослушивание: Probebook ничего не передаёт.',
  'listen.always': 'Линия общая с другим мастером. Его запросы и запросы Probebook могут мешать друг другу.',
  'listen.quiet': 'Другой мастер не слышен. Если он работает, проверьте провода A и B.',
  'listen.hunting': 'Подбор скорости и чётности…',
  'listen.hearing': 'Другой мастер слышен на {line}.',
  'gap.other-master': 'Другой мастер',
  'gap.listening': 'Ожидание чужого опроса',
  'gap.not-heard': 'Не слышен на линии',
  'word.notAsked': 'Другой мастер не запрашивает: {channels}',
  'word.notHeardLately': 'Давно не слышно: {channels}',
  'word.otherFunction':
    'Другой мастер читает не той функцией, что указана в карте, поэтому регистр может быть другим. Если значение верно, измените функцию в карте',
  'word.overheard': 'Запись другого мастера',
  'problem.listening-only':
    'Probebook ничего не передаёт в эту линию: она отдана другому мастеру. Чтобы передавать, измените это на странице стенда.',
  'problem.never-asked': 'Другой мастер не опрашивает этот адрес.',
  'problem.values-not-asked': 'Другой мастер опрашивает этот адрес, но не читает значения этой модели.',
  'problem.replies-uncertain': 'Его ответы повреждены, или их нельзя надёжно сопоставить с запросами.',
  'problem.other-line':
    'Другой мастер опрашивает этот адрес на {line}. Если это тот же прибор, измените его параметры линии.',
};
