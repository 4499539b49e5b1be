// Whole requests against the server, with a model in memory.
const assert = require('node:assert');
const { createHash } = require('node:crypto');
const Server = require('../src/server');
const Request = require('../src/request');
const Response = require('../src/response');

const HOUR = 3_600_000;
const CALLBACK = 'https://app.example/back';
const CLIENT = {
  id: 'app',
  grants: ['password', 'client_credentials', 'authorization_code', 'refresh_token'],
  redirectUris: [CALLBACK],
};
const USER = { id: 1 };

function createModel() {
  const [tokens, codes] = [[], []];
  const remove = (list, item) => list.splice(list.indexOf(item), 1).length === 1;
  return {
    tokens,
    codes,
    getClient: async (id, secret) => (id === 'app' && secret !== 'wrong-one' ? CLIENT : undefined),
    getUser: async (name, password) => (name === 'ada' && password === 'lovelace1815' ? USER : undefined),
    getUserFromClient: async () => USER,
    saveToken: async (token, client, user) => tokens[tokens.push({ ...token, client, user }) - 1],
    getAccessToken: async (text) => tokens.find(({ accessToken }) => accessToken === text),
    getRefreshToken: async (text) => tokens.find(({ refreshToken }) => refreshToken === text),
    revokeToken: async (token) => remove(tokens, token),
    saveAuthorizationCode: async (code, client, user) => codes[codes.push({ ...code, client, user }) - 1],
    getAuthorizationCode: async (text) => codes.find(({ authorizationCode }) => authorizationCode === text),
    revokeAuthorizationCode: async (code) => remove(codes, code),
    validateScope: async (_user, _client, scope) => (scope?.includes('root') ? false : (scope ?? ['read'])),
    verifyScope: async (token, scope) => scope.every((each) => token.scope.includes(each)),
  };
}

describe('an OAuth server', () => {
  let model, server;
  const send = (action, { headers = {}, query = {}, body = {}, method = 'POST' }, options) => {
    const form = { 'content-type': 'application/x-www-form-urlencoded', 'transfer-encoding': 'chunked' };
    return server[action](
      new Request({ method, query, body, headers: { ...form, ...headers } }),
      new Response(),
      options,
    );
  };
  const token = (body, options) =>
    send('token', { body: { client_id: 'app', client_secret: 'app-secret-1', ...body } }, options);
  const logIn = (body) => token({ grant_type: 'password', username: 'ada', password: 'lovelace1815', ...body });
  const bearer = ({ accessToken }) => ({ authorization: `Bearer ${accessToken}` });
  const authorize = async (query) =>
    send('authorize', {
      headers: bearer(await logIn()),
      query: { client_id: 'app', response_type: 'code', state: 'xyz', ...query },
    });
  const redeem = ({ authorizationCode }, body) =>
    token({ grant_type: 'authorization_code', code: authorizationCode, redirect_uri: CALLBACK, ...body });
  const refresh = ({ refreshToken }, body) =>
    token({ grant_type: 'refresh_token', refresh_token: refreshToken, ...body });
  const expire = (record, field) => Object.assign(record, { [field]: new Date(Date.now() - HOUR) });
  const challenge = {
    code_challenge: createHash('sha256').update('v'.repeat(43)).digest('base64url'),
    code_challenge_method: 'S256',
  };

  beforeEach(() => {
    model = createModel();
    server = new Server({ model });
  });

  const granted = {
    'a password': () => logIn({ scope: 'read write' }),
    'a client': () => token({ grant_type: 'client_credentials' }),
    'a Basic login': () =>
      send('token', {
        headers: { authorization: `Basic ${btoa('app:app-secret-1')}` },
        body: { grant_type: 'client_credentials' },
      }),
    'a code': async () => redeem(await authorize()),
    'a code with a challenge': async () => redeem(await authorize(challenge), { code_verifier: 'v'.repeat(43) }),
    'a refresh token': async () => refresh(await logIn()),
    'a narrower scope': async () => refresh(await logIn({ scope: 'read write' }), { scope: 'read' }),
    'a header': async () => send('authenticate', { headers: bearer(await logIn()) }, { scope: ['read'] }),
    'a form': async () => send('authenticate', { body: { access_token: (await logIn()).accessToken } }),
    'a query': async () =>
      send(
        'authenticate',
        { query: { access_token: (await logIn()).accessToken } },
        { allowBearerTokensInQueryString: true },
      ),
  };
  for (const [what, act] of Object.entries(granted)) {
    it(`takes ${what}`, async () => assert.equal((await act()).user, USER));
  }

  const refused = {
    invalid_request: [
      () => send('token', { method: 'GET' }),
      () => token({}),
      () => logIn({ username: undefined }),
      () => logIn({ password: undefined }),
      () => logIn({ username: '\n' }),
      () => redeem({}),
      () => refresh({}),
      () => authorize({ state: undefined }),
      () => authorize({ response_type: undefined }),
      () => authorize({ redirect_uri: 'no address' }),
      () => send('authenticate', { headers: { authorization: 'Digest' } }),
      async () => redeem(await authorize(), { redirect_uri: 'https://other.example' }),
    ],
    invalid_client: [
      () => logIn({ client_secret: 'wrong-one' }),
      () => authorize({ client_id: 'other' }),
      () => authorize({ redirect_uri: 'https://other.example' }),
    ],
    invalid_grant: [
      () => logIn({ password: 'babbage1791' }),
      () => redeem({ authorizationCode: 'unknown-code' }),
      () => refresh({ refreshToken: 'unknown-1234' }),
      async () => redeem(expire(await authorize(), 'expiresAt')),
      async () => redeem(await authorize(challenge)),
      async () => redeem(await authorize(challenge), { code_verifier: 'w'.repeat(43) }),
      async () => refresh(expire(await logIn(), 'refreshTokenExpiresAt')),
    ],
    invalid_scope: [() => logIn({ scope: 'root' }), async () => refresh(await logIn(), { scope: 'write' })],
    invalid_token: [
      () => send('authenticate', { headers: bearer({ accessToken: 'unknown-5678' }) }),
      async () => send('authenticate', { headers: bearer(expire(await logIn(), 'accessTokenExpiresAt')) }),
    ],
    insufficient_scope: [async () => send('authenticate', { headers: bearer(await logIn()) }, { scope: ['write'] })],
    unauthorized_request: [() => send('authenticate', {})],
    unsupported_grant_type: [() => token({ grant_type: 'magic' })],
    unsupported_response_type: [() => authorize({ response_type: 'magic' })],
    access_denied: [() => authorize({ allowed: 'false' })],
  };
  for (const [name, acts] of Object.entries(refused)) {
    acts.forEach((act, index) => it(`answers ${name} (${index + 1})`, () => assert.rejects(act(), { name })));
  }

  const flows = {
    password: () => logIn(),
    client: () => token({ grant_type: 'client_credentials' }),
    code: async () => redeem(await authorize()),
    refresh: async () => refresh(await logIn()),
  };
  const needed = {
    password: ['getUser', 'saveToken'],
    client: ['getUserFromClient', 'saveToken'],
    code: ['getAuthorizationCode', 'revokeAuthorizationCode'],
    refresh: ['getRefreshToken', 'revokeToken'],
  };
  for (const [flow, methods] of Object.entries(needed)) {
    for (const method of methods) {
      it(`needs ${method} for ${flow}`, () => {
        server = new Server({ model: { ...model, [method]: undefined } });
        return assert.rejects(flows[flow](), { name: 'invalid_argument' });
      });

      it(`refuses ${flow} where ${method} gives nothing`, () => {
        server = new Server({ model: { ...model, [method]: async () => undefined } });
        return assert.rejects(flows[flow]());
      });
    }
  }

  const damages = [{ client: undefined }, { user: undefined }, { client: { id: 'other' } }];
  for (const damage of [...damages, { expiresAt: 'soon' }, { redirectUri: 'no address' }]) {
    it(`refuses a stored code with a wrong ${Object.keys(damage).join()}`, async () =>
      assert.rejects(redeem(Object.assign(await authorize(), damage))));
  }
  for (const damage of [...damages, { refreshTokenExpiresAt: 'soon' }]) {
    it(`refuses a stored token with a wrong ${Object.keys(damage).join()}`, async () =>
      assert.rejects(refresh(Object.assign(await logIn(), damage))));
  }
});
