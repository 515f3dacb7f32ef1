import type { maps as english } from '../en/maps';
import type { Russian } from '../translation';

export const maps: Russian<typeof english> = {
  'word.registerMap': 'Карта регистров изменена',
  'map.title': 'Карты регистров',
  'map.one': 'Карта регистров',
  'map.help':
    'С картой регистров Probebook опрашивает и настраивает любой другой прибор Modbus и записывает его показания.',
  'map.import': 'Импорт карты регистров',
  'map.importHint':
    'JSON или CSV со столбцами name, address, function, type, order, scale, offset, unit и access. Обязательны только name и address.',
  'map.importOne': 'Импорт карты',
  'map.make': 'Создать карту',
  'map.example': 'Пример: SUP-PH8001',
  'map.choose': 'Выбрать карту',
  'map.chooseTitle': 'Что за прибор «{name}»?',
  'map.chooseHelp': 'Сверьтесь с шильдиком: карта другой модели даёт правдоподобные, но неверные числа.',
  'map.use': 'Применить карту',
  'map.useFor': 'Применить к прибору «{name}»',
  'map.add': 'Добавить на стенд',
  'map.addTitle': 'Добавить прибор: {name}',
  'map.edit': 'Изменить',
  'map.export': 'Экспорт',
  'map.delete': 'Удалить',
  'map.deleted': 'Данные, записанные по удалённым картам, сохраняют названия из них.',
  'map.restore': 'Восстановить «{name}»',
  'map.damaged': 'Не используется: повреждена или создана в более новой версии Probebook.',
  'map.channels': {
    one: '{count} канал',
    few: '{count} канала',
    many: '{count} каналов',
    other: '{count} канала',
  },
  'map.searched': 'находится поиском',
  'map.byHand': 'назначается вручную',
  'map.onBench': 'На стенде',
  'map.actions': 'Действия',
  'map.preview': 'Предпросмотр',
  'map.openEditor': 'Открыть в редакторе',
  'map.save': 'Сохранить карту',
  'map.replace': 'Заменить карту',
  'map.saveAndUse': 'Сохранить и применить к адресу {address}',
  'map.replaces':
    'Сохранённая карта «{name}» будет заменена. Записанные показания не изменятся. Чтобы оставить обе, измените название модели.',
  'map.saved': 'Карта «{name}» сохранена.',
  'map.savedInUse': 'Карта «{name}» сохранена. По ней опрашиваются приборы: {names}.',
  'map.uncorrected':
    'Поправки этих приборов получены по старой карте и больше не применяются: {names}. Повторите калибровку.',

  'map.newTitle': 'Новая карта регистров',
  'map.editTitle': 'Правка карты регистров',
  'map.editHelp':
    'После сохранения все приборы модели «{name}» будут опрашиваться по-новому. Записанные показания не изменятся.',
  'map.modelName': 'Название модели',
  'map.numbering': 'Нумерация адресов',
  'map.numbering.0-based': 'С 0, как в кадре',
  'map.numbering.1-based': 'С 1: 1 — адрес 0 в кадре',
  'map.numbering.4xxxx': '4xxxx: 40001 — адрес 0 в кадре',
  'map.otherLines': 'Другие параметры порта, через запятую',
  'map.longestRead': 'Максимум регистров в запросе',
  'map.live': 'Текущие значения',
  'map.liveHelp':
    'Нажмите на правдоподобное значение, чтобы добавить его в карту. В прибор здесь ничего не записывается.',
  'map.deviceAddress': 'Адрес устройства на шине',
  'map.deviceLine': 'Параметры порта устройства',
  'map.from': 'С адреса',
  'map.count': 'Количество',
  'map.wideType': 'Читать пары как',
  'map.read': 'Читать',
  'map.stop': 'Остановить',
  'map.looking': 'Чтение…',
  'map.badSpan': 'Введите адрес в нумерации карты и количество от 1 до {max}.',
  'map.unanswered': {
    one: 'По {count} адресу запрос отклонён или остался без ответа. Существующие адреса указаны в руководстве.',
    few: 'По {count} адресам запрос отклонён или остался без ответа. Существующие адреса указаны в руководстве.',
    many: 'По {count} адресам запрос отклонён или остался без ответа. Существующие адреса указаны в руководстве.',
    other:
      'По {count} адреса запрос отклонён или остался без ответа. Существующие адреса указаны в руководстве.',
  },
  'map.silent': 'Нет ответа. Некоторые приборы не отвечают на запрос несуществующего адреса.',
  'map.raw': 'Исходные значения',
  'map.hex': 'Hex',
  'map.pick': '{value}: добавить {address} как {as}',
  'map.orders': 'Текущее значение при каждом порядке байтов',
  'map.registers': 'Регистры',
  'map.registersHelp':
    'Значение = исходное × множитель + смещение. Первый канал выводится на карточке крупно.',
  'map.addRegister': 'Добавить регистр',
  'map.moveUp': 'Выше',
  'map.more': 'Пределы, назначение и опознавание',
  'map.keptId': 'Хранится и экспортируется как «{id}» при любом переименовании.',
  'map.row': 'Строка',
  'map.rowNumber': 'Строка {row}',
  'map.rowOf': 'Строка {row}:',
  'map.wireAddress': 'Адрес в кадре',
  'map.limits': 'Пределы',
  'map.bitNumber': 'бит {bit}',
  'map.textLength': 'text({length})',
  'map.identifiesBy': 'Опознаёт модель: {value}',

  'map.table.1': 'флаг (coil)',
  'map.table.2': 'дискретный вход',
  'map.coil.prompt':
    '{names}: возможно, это флаг (coil), но читается и записывается бит 0 регистра хранения.',
  'map.coil.check': 'Проверить карту',
  'map.coil.question':
    '«{name}» — это флаг (coil)? Прежняя версия Probebook сохраняла тип Coil как бит 0 регистра хранения, а значит читала и записывала не туда. Найдите адрес {address} в руководстве, выберите ответ и сохраните карту. Если это флаг и его переключали отсюда, проверьте и регистр хранения {address}.',
  'map.coil.yes': 'Это флаг',
  'map.coil.no': 'Это бит регистра',
  'map.column.id': 'ID',
  'map.column.name': 'Название',
  'map.column.kind': 'Назначение',
  'map.column.address': 'Адрес',
  'map.column.function': 'Функция',
  'map.column.writeFunction': 'Функция записи',
  'map.column.type': 'Тип',
  'map.column.bit': 'Бит',
  'map.column.length': 'Символов',
  'map.column.order': 'Порядок байтов',
  'map.column.scale': 'Множитель',
  'map.column.offset': 'Смещение',
  'map.column.unit': 'Единица',
  'map.column.decimals': 'Знаков после запятой',
  'map.column.min': 'Нижний предел',
  'map.column.max': 'Верхний предел',
  'map.column.access': 'Доступ',
  'map.column.identifies': 'Значение для опознавания модели',
  'map.function.1': '1 Флаг',
  'map.function.2': '2 Дискретный вход',
  'map.function.3': '3 Рег. хранения',
  'map.function.4': '4 Входной рег.',
  'map.access.read': 'Только чтение',
  'map.access.read-write': 'Чтение и запись',
  'map.access.write': 'Только запись',
  'map.kind.channel': 'Канал',
  'map.kind.setting': 'Параметр',
  'map.kind.address': 'Адрес на шине',
  'map.kind.line': 'Связь',
  'map.kind.calibration': 'Калибровочное значение',
  'map.kind.fact': 'Сведения',

  'map.mistake.extra-cells':
    'Ячеек больше, чем в заголовке. Возьмите число с десятичной запятой в кавычки или разделяйте столбцы точкой с запятой.',
  'map.mistake.open-quote': 'Кавычка не закрыта, поэтому дальше ячейки не разделить.',
  'map.mistake.model-name': 'Введите название модели не длиннее {max} симв.',
  'map.mistake.model-taken': 'Модель «{value}» уже есть. Выберите другое название.',
  'map.mistake.line': '«{value}» — не параметры порта. Укажите их в виде 9600 8N1.',
  'map.mistake.numbering':
    'Выберите нумерацию адресов. Число вроде 40001 обычно означает первый регистр хранения, а 00001 — первый флаг (4xxxx), но может быть и адресом в кадре.',
  'map.mistake.longest-read': 'За один запрос можно прочитать от 1 до 125 регистров.',
  'map.mistake.no-channel':
    'В карте нужен хотя бы один канал: число только для чтения или значение с назначением «Канал».',
  'map.mistake.too-many': 'Число регистров в карте — не более {max}.',
  'map.mistake.name-missing': 'Не указано название.',
  'map.mistake.too-long': '{column}: не более {max} симв.',
  'map.mistake.name-twice': 'В строке {other} такое же название.',
  'map.mistake.id': 'В ID «{value}» допустимы только буквы, цифры и дефисы.',
  'map.mistake.id-twice': 'В строке {other} такой же ID.',
  'map.mistake.address-missing': 'Не указан адрес.',
  'map.mistake.address': '«{value}» — не адрес. Укажите одно целое число, например 16 или 0x10.',
  'map.mistake.address-bare-hex':
    'Адрес «{value}» похож на шестнадцатеричный. Поставьте 0x перед каждым таким адресом или назовите столбец «address (hex)».',
  'map.mistake.address-range': 'Адрес «{value}» выходит за последний (65535 в кадре).',
  'map.mistake.address-zero': 'При нумерации с 1 адреса 0 не бывает.',
  'map.mistake.address-reference':
    '«{value}» — не адрес вида 4xxxx, такой как 40001, 30001, 10001 или 00001.',
  'map.mistake.function': 'Функцию «{value}» в карте использовать нельзя. Укажите 1, 2, 3 или 4.',
  'map.mistake.function-conflict':
    'Указана функция {value}, но первая цифра адреса означает функцию {implied}.',
  'map.mistake.type':
    'Тип «{value}» неизвестен. Укажите uint16, int16, uint32, int32, float32, bit или text.',
  'map.mistake.type-not-bit': 'Функции 1 и 2 читают отдельные биты, а не «{value}».',
  'map.mistake.type-conflict':
    'Тип «{value}» читается функцией {table}, а функция или адрес строки означают {code}. Исправьте одно из двух; для бита регистра напишите «bit 0».',
  'map.mistake.order': '«{value}» — не порядок байтов. Укажите ABCD, CDAB, BADC или DCBA; A — старший байт.',
  'map.mistake.access': '«{value}» — не вид доступа. Укажите R, RW или W.',
  'map.mistake.access-input': 'То, что читается функцией 2 или 4, записать нельзя.',
  'map.mistake.write-only': 'Канал или часть регистра должны быть доступны для чтения.',
  'map.mistake.kind':
    'Назначение «{value}» неизвестно. Укажите channel, setting, address, line или calibration.',
  'map.mistake.kind-type':
    'Текст не может быть каналом, а адрес на шине — это целое число без масштабирования.',
  'map.mistake.kind-twice': 'Адрес на шине уже задан в строке {other}.',
  'map.mistake.number': '{column}: «{value}» — не число.',
  'map.mistake.number-ambiguous':
    '{column}: знак в «{value}» может отделять и тысячи, и дробную часть. Для тысяч уберите его, для дроби допишите ноль в конце.',
  'map.mistake.whole': '{column}: «{value}» — не целое число от {min} до {max}.',
  'map.mistake.scale-zero': 'При множителе 0 все показания будут одинаковы. Пустое поле означает 1.',
  'map.mistake.not-scaled': 'У бита и текста нет ни множителя, ни смещения.',
  'map.mistake.limits': 'Верхний предел меньше нижнего.',
  'map.mistake.identifies-twice': 'Модель уже опознаётся по строке {other}.',
  'map.mistake.identifies-changes': 'Опознавательный регистр должен быть доступен только для чтения.',
  'map.mistake.overlap-written':
    'Перекрывается со строкой {other}: запись одного значения изменит другое. 32-битное значение занимает два адреса.',
  'map.note.ignored-column': 'Столбец «{value}» в карте не предусмотрен и пропущен.',
  'map.note.reserved': 'Резерв: пропущен и не читается.',
  'map.note.zero-padded':
    'Адрес «{value}» принят за десятичный. Если он шестнадцатеричный, поставьте перед ним 0x.',
  'map.note.bit-assumed':
    'Бит не указан, принят младший бит регистра, бит 0. Другой задаётся так: «bit 3». Если это флаг (coil), укажите функцию 1.',
  'map.note.length-assumed': 'Длина не указана, принято 2 символа. Другая задаётся так: «text(16)».',
  'map.note.overlap': 'Перекрывается со строкой {other}. 32-битное значение занимает два адреса.',

  'problem.map-too-big':
    'Файл слишком велик для карты регистров: предел — 1 МБ. Показания импортируются в архиве.',
  'problem.map-too-many-rows':
    'В файле более {max} строк — для карты регистров это слишком много. Оставьте только нужные регистры.',
  'problem.map-too-many-columns':
    'В файле более {max} столбцов — для карты регистров это слишком много. В карте каждому регистру отводится одна строка.',
  'problem.map-too-many-lines':
    'В карте более {max} вариантов параметров порта. Оставьте только те, что есть у прибора.',
  'problem.map-workbook':
    'Это книга электронных таблиц или zip-файл. Сохраните лист в CSV и импортируйте его.',
  'problem.map-no-header':
    'Строка заголовков не найдена. В карте регистров нужна строка с названиями столбцов «name» и «address».',
  'problem.map-column-twice':
    'Столбцы «{first}» и «{second}» означают одно и то же. Удалите или переименуйте один из них.',
  'problem.map-bad-json': 'Файл не является корректным JSON. ({detail})',
  'problem.map-not-a-map':
    'Это не карта регистров: в ней должен быть список «registers» с названием и адресом каждого регистра.',
  'problem.map-newer':
    'Карта создана в более новой версии Probebook. Чтобы использовать её, обновите Probebook.',
  'problem.map-has-mistakes': 'Карта не сохранена: сначала исправьте отмеченное.',
  'problem.map-missing': 'Такой карты регистров нет.',
  'problem.map-in-use': 'По этой карте опрашиваются приборы: {names}. Сначала уберите их со стенда.',
  'problem.map-other-model':
    'Значение в опознавательном регистре устройства не совпадает с указанным в карте.',
  'problem.map-refused':
    'Устройство отклоняет чтение основного или опознавательного регистра карты (исключение {exception}). Проверьте модель, функцию и нумерацию адресов: с 0 или с 1.',
  'problem.map-step': 'Прибор не может хранить такое значение. Ближайшие: {below} и {above}.',
};
