import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Token } from '../../ledger/tokens';
import { Html, markup, type Part } from '../../reports/html';
import { may } from '../access';

/** Who is looking, and at what. */
export interface Viewer {
  token: Token;
  csrf: string;
  path: string;
  query: Record<string, string | undefined>;
}

// In the page itself, so that the sign-in page needs no other open route.
const STYLE = new Html(readFileSync(join(__dirname, 'style.css'), 'utf8'));
export const STYLE_HASH = `sha256-${createHash('sha256').update(STYLE.text).digest('base64')}`;

const documentOf = (title: string, header: Part, main: Part, kind = ''): Html => markup`<!doctype html>
<html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · pensionfeed</title><style>${STYLE}</style></head>
<body><a class="skip" href="#main">Skip to the content</a><header><strong>pensionfeed</strong>${header}</header>
<main id="main" class="${kind}">${main}</main></body></html>`;

const post = ({ csrf, path }: Viewer, action: string, content: Part, upload = false): Html =>
  markup`<form method="post" action="${action}"${upload && markup` enctype="multipart/form-data"`}>
  <input type="hidden" name="csrf" value="${csrf}"><input type="hidden" name="back" value="${path}">${content}</form>`;

/** A form that only an operator sees. */
export const form = (viewer: Viewer, action: string, content: Part, upload = false): Part =>
  may(viewer.token, 'operator') && post(viewer, action, content, upload);

export function page(viewer: Viewer, title: string, ...content: Part[]): Html {
  const link = (href: string, label: string) =>
    markup`<a href="${href}"${viewer.path === href && markup` aria-current="page"`}>${label}</a>`;
  const signOut = post(
    viewer,
    '/sign-out',
    markup`<span>${viewer.token.name} (${viewer.token.role})</span><button>Sign out</button>`,
  );
  return documentOf(
    title,
    markup`<nav aria-label="Main">${link('/', 'Board')}${link('/audit', 'Audit trail')}</nav>${signOut}`,
    content,
  );
}

export const signInPage = (problem = ''): Html =>
  documentOf(
    'Sign in',
    '',
    markup`<section><h1>Sign in</h1>${problem !== '' && markup`<p class="bad" role="alert">${problem}</p>`}
    <p class="soft">An admin makes a token with <code>pensionfeed tokens create</code>.</p>
    <form method="post" action="/sign-in"><label>Token <input name="token" type="password" autocomplete="current-password" required autofocus></label>
    <button class="primary">Sign in</button></form></section>`,
    'narrow',
  );

export const errorPage = (message: string): Html =>
  documentOf(
    'Not done',
    '',
    markup`<section><h1>That was not done</h1><p role="alert">${message}</p><p><a href="/">Back to the board</a></p></section>`,
    'narrow',
  );
