import { runGitResolve } from '../resolve/git-command.js';

runGitResolve('union');
