import { MongoClient } from 'mongodb';
import { hasMongo, startMongo } from '../support/mongo.ts';
import { eventually } from '../support/nats.ts';
import { startSystem } from '../support/system.ts';
import { expectSickCallHandled } from './sick-call.ts';

(hasMongo ? test : test.skip)('with the ledger on MongoDB, a sick call is handled alike', async () => {
  const mongo = await startMongo();
  const client = new MongoClient(`${mongo.url}system`);
  let system;
  try {
    system = await startSystem({ MONGODB_URL: `${mongo.url}system` });
    await expectSickCallHandled(system, 'mongo');
    const { entries } = await system.api.clinic('mongo').get('/entries');
    const stored = () => client.db().collection('entries').countDocuments({ clinic: 'mongo' });
    await eventually(async () => expect(await stored()).toBe(entries.length));
  } finally {
    await client.close();
    await system?.stop();
    await mongo.stop();
  }
});
