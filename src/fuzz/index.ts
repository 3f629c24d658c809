export * from './campaign.ts';
export { mergeProgress } from './merge.ts';
export { type CampaignRun, runCampaign } from './run.ts';
export { loadCampaign, saveCampaign } from './saved.ts';
