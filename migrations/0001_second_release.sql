ALTER TABLE `sets` ADD `is_solved` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `submissions` ADD `language` text DEFAULT 'expression' NOT NULL;--> statement-breakpoint
ALTER TABLE `submissions` ADD `function` text;--> statement-breakpoint
ALTER TABLE `submissions` ADD `item_type` text;--> statement-breakpoint
ALTER TABLE `submissions` ADD `random` integer DEFAULT false NOT NULL;--> statement-breakpoint
ALTER TABLE `submissions` ADD `nodes` integer;