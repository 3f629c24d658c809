export * from './campaign.ts';
export { findingToMarkdown, findingToSlt, findingToSql } from './findings/exports.ts';
export { mergeProgress } from './merge.ts';
export { type CampaignRun, runCampaign } from './run.ts';
export { loadCampaign, saveCampaign } from './saved.ts';
