import { runGitResolve } from '../resolve/git-command.js';

runGitResolve('theirs');
