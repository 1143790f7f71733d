CREATE TABLE `client_work` (
	`day` text NOT NULL,
	`client` text NOT NULL,
	`units` integer NOT NULL,
	PRIMARY KEY(`day`, `client`)
);
--> statement-breakpoint
CREATE TABLE `ranking_links` (
	`id` text PRIMARY KEY NOT NULL,
	`query` text NOT NULL,
	`created_at` text NOT NULL
);
--> statement-breakpoint
CREATE TABLE `replies` (
	`id` text PRIMARY KEY NOT NULL,
	`request` text NOT NULL,
	`sealed` text NOT NULL,
	`created_at` text NOT NULL
);
--> statement-breakpoint
ALTER TABLE `pending_jobs` ADD `client` text;--> statement-breakpoint
ALTER TABLE `pending_jobs` ADD `waits_until` integer DEFAULT 0 NOT NULL;--> statement-breakpoint
ALTER TABLE `pending_jobs` ADD `waits_for` text;--> statement-breakpoint
CREATE INDEX `pending_by_time` ON `pending_jobs` (`waits_until`,`kind`,`id`);--> statement-breakpoint
ALTER TABLE `result_tables` ADD `created_at` text;--> statement-breakpoint
ALTER TABLE `sets` ADD `is_solved` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `submissions` ADD `language` text DEFAULT 'expression' NOT NULL;--> statement-breakpoint
ALTER TABLE `submissions` ADD `function` text;--> statement-breakpoint
ALTER TABLE `submissions` ADD `item_type` text;--> statement-breakpoint
ALTER TABLE `submissions` ADD `random` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `submissions` ADD `nodes` integer;