// Starts the app: the table of views, and the controls in the masthead.

import { start } from './core/router.js';
import { byId } from './core/dom.js';
import { attachThemeButton } from './core/theme.js';
import { compareView } from './experiments/compare.js';
import { experimentsView } from './experiments/home.js';
import { jobView } from './experiments/job.js';
import { caseView } from './investigate/case/view.js';
import { graphView } from './investigate/graph.js';
import { investigateView } from './investigate/home.js';
import { keyView, showCaller } from './key.js';
import { challengeView } from './leaderboard/challenge.js';
import { entryView } from './leaderboard/entry.js';
import { homeView } from './play/home.js';
import { sessionView } from './play/session.js';
import { dealView } from './play/verdict.js';

attachThemeButton(byId('theme'));
byId('skip').addEventListener('click', () => byId('view').focus());

start({
  routes: [
    { path: '', section: 'play', view: homeView },
    { path: 'play', section: 'play', view: homeView },
    { path: 'play/*', section: 'play', view: sessionView },
    { path: 'deal', section: 'play', view: dealView },
    { path: 'compare', section: 'experiments', view: compareView },
    { path: 'experiments', section: 'experiments', view: experimentsView },
    { path: 'experiments/*', section: 'experiments', view: jobView },
    { path: 'investigate', section: 'investigate', view: investigateView },
    { path: 'investigate/*', section: 'investigate', view: caseView },
    { path: 'graphs/*', section: 'investigate', view: graphView },
    { path: 'leaderboard', section: 'leaderboard', view: challengeView },
    { path: 'leaderboard/*', section: 'leaderboard', view: challengeView },
    { path: 'leaderboard/*/*', section: 'leaderboard', view: entryView },
    { path: 'key', section: 'key', view: keyView },
  ],
  locked: keyView,
});
void showCaller();
