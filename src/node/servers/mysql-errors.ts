/** The kind of an error. MySQL's SQLSTATEs are mostly 42000 or HY000, so the error number decides. */
import { classify, type ErrorPatterns, failure } from '../../engines/driver.ts';
import type { ErrorKind, Outcome } from '../../sql/outcome.ts';
import type { ProductName } from './mysql-products.ts';
import { hideAccount } from './problems.ts';

type Numbers = Readonly<Partial<Record<ErrorKind, readonly number[]>>>;

const SHARED: Numbers = {
  syntax: [
    1063, 1064, 1065, 1068, 1075, 1101, 1113, 1149, 1171, 1221, 1248, 1327, 1425, 1426, 1427, 1439, 3102, 3105, 3573,
    3574, 3575, 3576, 3577, 3942, 3943,
  ],
  name: [
    1046, 1049, 1050, 1051, 1052, 1054, 1060, 1061, 1066, 1072, 1091, 1093, 1096, 1109, 1110, 1115, 1146, 1166, 1176,
    1247, 1250, 1273, 1288, 1305, 1347, 1356, 1471, 1630, 1824, 3065, 3066, 3579, 3580, 3591, 3734, 3820, 3821, 3822,
    3940, 3959,
  ],
  type: [
    1005, 1067, 1136, 1170, 1215, 1222, 1239, 1241, 1253, 1267, 1270, 1271, 1353, 1582, 1583, 1584, 1822, 1830, 3587,
    3588, 3589, 3590, 3596, 3780, 3812, 3995,
  ],
  grouping: [
    1055, 1056, 1111, 1140, 1463, 3028, 3029, 3087, 3088, 3581, 3582, 3583, 3584, 3585, 3586, 3592, 3593, 3594, 3595,
    3602,
  ],
  'division-by-zero': [1365],
  range: [1264, 1406, 1441, 1690],
  domain: [1139, 1210, 3020, 3513, 3514, 3685, 3686, 3688, 3689, 3691, 3692, 3693, 3694, 3696, 3697, 3887, 3900],
  cast: [1265, 1292, 1300, 1366, 1367, 1411, 1525, 3854],
  cardinality: [1242],
  constraint: [1048, 1062, 1216, 1217, 1263, 1364, 1451, 1452, 1586, 3730, 3819],
  transaction: [1179, 1192, 1399, 1400, 1568, 1679, 1694, 1792],
  // With the binary log on, as it is in a new MySQL, only an administrator may define a trigger or a function (1419).
  unimplemented: [1044, 1045, 1142, 1143, 1148, 1227, 1235, 1290, 1418, 1419, 3690, 3948],
  limit: [
    1037, 1038, 1041, 1071, 1074, 1104, 1114, 1116, 1117, 1118, 1153, 1301, 1436, 1473, 3008, 3170, 3636, 3684, 3695,
    3698, 3699, 3700,
  ],
  timeout: [1205, 1317, 3024],
  crash: [1030, 1032, 1034, 1815],
};

/** Each product has given the higher numbers its own meanings: 4012 is about windows, or a timeout. */
const OWN: Readonly<Record<ProductName, Numbers>> = {
  MySQL: { syntax: [4114], range: [4074], domain: [4007], unimplemented: [3889, 6037], limit: [4086, 4120] },
  MariaDB: {
    syntax: [1901, 4005, 4006, 4007, 4008, 4141, 4180],
    name: [1965, 4004, 4009, 4010, 4092, 4100],
    type: [4002, 4018, 4019, 4020, 4021, 4078, 4079, 4099, 4101, 4104],
    grouping: [4011, 4012, 4013, 4014, 4015, 4016, 4017, 4023, 4074],
    range: [1916],
    domain: [4024],
    cast: [1918, 1977],
    constraint: [4025],
    unimplemented: [4022, 4166],
    timeout: [1969],
  },
  TiDB: {
    grouping: [8123],
    unimplemented: [8108, 8121, 8200],
    limit: [8001, 8004, 8025, 8175, 8176],
    timeout: [9001, 9002],
    crash: [8133, 8141],
  },
  OceanBase: { limit: [4013, 4019, 4030, 11049], timeout: [4012], crash: [4016] },
};

/** TiDB gives this number to every error that has none of its own. */
const UNKNOWN_ERROR = 1105;

const UNKNOWN_ERRORS: ErrorPatterns = [
  [/^runtime error/, 'crash'],
  [/not implemented|not (yet )?supported|(n't|not) support|^unsupported/i, 'unimplemented'],
  [/^Unknown column/, 'name'],
  [/^Cannot convert string/, 'cast'],
];

function kindIn(numbers: Numbers, number: number): ErrorKind | undefined {
  return (Object.keys(numbers) as ErrorKind[]).find((kind) => numbers[kind]?.includes(number));
}

function kindOf(product: ProductName, number: number, message: string): ErrorKind {
  if (message.startsWith('SAVEPOINT ')) return 'transaction';
  if (number === UNKNOWN_ERROR) return classify(message, UNKNOWN_ERRORS);
  return kindIn(OWN[product], number) ?? kindIn(SHARED, number) ?? 'other';
}

export function mysqlFailure(product: ProductName, number: number, message: string): Outcome {
  return failure(
    kindOf(product, number, message),
    hideAccount(message).replace(/sql_referee_[0-9a-f]{24}/g, 'scratch'),
  );
}

const SHUTTING_DOWN = 1053;

/** The connection was killed, or idle for too long. */
const DISCONNECTED: Readonly<Record<ProductName, readonly number[]>> = {
  MySQL: [3169, 4031],
  MariaDB: [1927],
  TiDB: [],
  OceanBase: [5066],
};

export function endsConnection(product: ProductName, number: number): boolean {
  return number === SHUTTING_DOWN || DISCONNECTED[product].includes(number);
}
