-- CreateEnum
CREATE TYPE "CampaignStatus" AS ENUM ('running', 'completed', 'failed', 'cancelled');

-- CreateEnum
CREATE TYPE "PointStatus" AS ENUM ('completed', 'failed');

-- CreateTable
CREATE TABLE "Campaign" (
    "id" TEXT NOT NULL,
    "name" TEXT NOT NULL,
    "status" "CampaignStatus" NOT NULL DEFAULT 'running',
    "error" TEXT,
    "fileName" TEXT NOT NULL,
    "text" TEXT NOT NULL,
    "sourceHash" TEXT NOT NULL,
    "pointCount" INTEGER NOT NULL,
    "attempt" INTEGER NOT NULL DEFAULT 1,
    "idempotencyKey" TEXT,
    "version" TEXT NOT NULL,
    "createdAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "finishedAt" TIMESTAMPTZ(3),

    CONSTRAINT "Campaign_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "DataFile" (
    "hash" TEXT NOT NULL,
    "content" BYTEA NOT NULL,

    CONSTRAINT "DataFile_pkey" PRIMARY KEY ("hash")
);

-- CreateTable
CREATE TABLE "CampaignFile" (
    "campaignId" TEXT NOT NULL,
    "path" TEXT NOT NULL,
    "hash" TEXT NOT NULL,
    "size" INTEGER NOT NULL,

    CONSTRAINT "CampaignFile_pkey" PRIMARY KEY ("campaignId","path")
);

-- CreateTable
CREATE TABLE "Result" (
    "key" TEXT NOT NULL,
    "kind" TEXT NOT NULL,
    "blob" BYTEA NOT NULL,
    "usedAt" TIMESTAMPTZ(3) NOT NULL DEFAULT CURRENT_TIMESTAMP,

    CONSTRAINT "Result_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "Point" (
    "campaignId" TEXT NOT NULL,
    "index" INTEGER NOT NULL,
    "status" "PointStatus" NOT NULL,
    "result" BYTEA NOT NULL,
    "spec" BYTEA,
    "antennaKey" TEXT,
    "antennaReused" BOOLEAN NOT NULL DEFAULT false,
    "stepKeys" TEXT[],

    CONSTRAINT "Point_pkey" PRIMARY KEY ("campaignId","index")
);

-- CreateTable
CREATE TABLE "PointValue" (
    "campaignId" TEXT NOT NULL,
    "pointIndex" INTEGER NOT NULL,
    "path" TEXT NOT NULL,
    "number" DOUBLE PRECISION,
    "text" TEXT,

    CONSTRAINT "PointValue_pkey" PRIMARY KEY ("campaignId","pointIndex","path")
);

-- CreateTable
CREATE TABLE "Design" (
    "campaignId" TEXT NOT NULL,
    "pointIndex" INTEGER NOT NULL,
    "position" INTEGER NOT NULL,
    "name" TEXT NOT NULL,
    "network" TEXT NOT NULL,
    "goalsMet" BOOLEAN NOT NULL,
    "efficiencyDb" DOUBLE PRECISION,
    "ecc" DOUBLE PRECISION,
    "capacity" DOUBLE PRECISION,
    "diversityGainDb" DOUBLE PRECISION,
    "worstEfficiencyDb" DOUBLE PRECISION,
    "worstEcc" DOUBLE PRECISION,
    "networkLength" DOUBLE PRECISION,
    "networkWidth" DOUBLE PRECISION,
    "partCount" DOUBLE PRECISION,
    "result" BYTEA NOT NULL,
    "circuit" BYTEA NOT NULL,

    CONSTRAINT "Design_pkey" PRIMARY KEY ("campaignId","pointIndex","position")
);

-- CreateTable
CREATE TABLE "Claim" (
    "key" TEXT NOT NULL,
    "holder" TEXT NOT NULL,
    "expiresAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Claim_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "Worker" (
    "id" TEXT NOT NULL,
    "threads" INTEGER NOT NULL,
    "tasks" BYTEA NOT NULL,
    "seenAt" TIMESTAMPTZ(3) NOT NULL,

    CONSTRAINT "Worker_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Installation" (
    "id" INTEGER NOT NULL,
    "name" TEXT NOT NULL,

    CONSTRAINT "Installation_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE UNIQUE INDEX "Campaign_idempotencyKey_key" ON "Campaign"("idempotencyKey");

-- CreateIndex
CREATE INDEX "Campaign_createdAt_id_idx" ON "Campaign"("createdAt", "id");

-- CreateIndex
CREATE INDEX "Campaign_sourceHash_idx" ON "Campaign"("sourceHash");

-- CreateIndex
CREATE INDEX "Campaign_status_idx" ON "Campaign"("status");

-- CreateIndex
CREATE INDEX "CampaignFile_hash_idx" ON "CampaignFile"("hash");

-- CreateIndex
CREATE INDEX "Result_key_idx" ON "Result"("key" text_pattern_ops);

-- CreateIndex
CREATE INDEX "Point_antennaKey_idx" ON "Point"("antennaKey");

-- CreateIndex
CREATE INDEX "PointValue_path_number_campaignId_pointIndex_idx" ON "PointValue"("path", "number", "campaignId", "pointIndex");

-- CreateIndex
CREATE INDEX "Design_name_idx" ON "Design"("name");

-- CreateIndex
CREATE INDEX "Design_efficiencyDb_idx" ON "Design"("efficiencyDb");

-- CreateIndex
CREATE INDEX "Design_ecc_idx" ON "Design"("ecc");

-- CreateIndex
CREATE INDEX "Design_capacity_idx" ON "Design"("capacity");

-- CreateIndex
CREATE INDEX "Design_diversityGainDb_idx" ON "Design"("diversityGainDb");

-- CreateIndex
CREATE INDEX "Design_worstEfficiencyDb_idx" ON "Design"("worstEfficiencyDb");

-- CreateIndex
CREATE INDEX "Design_worstEcc_idx" ON "Design"("worstEcc");

-- CreateIndex
CREATE INDEX "Design_networkLength_idx" ON "Design"("networkLength");

-- CreateIndex
CREATE INDEX "Design_networkWidth_idx" ON "Design"("networkWidth");

-- CreateIndex
CREATE INDEX "Design_partCount_idx" ON "Design"("partCount");

-- AddForeignKey
ALTER TABLE "CampaignFile" ADD CONSTRAINT "CampaignFile_campaignId_fkey" FOREIGN KEY ("campaignId") REFERENCES "Campaign"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "CampaignFile" ADD CONSTRAINT "CampaignFile_hash_fkey" FOREIGN KEY ("hash") REFERENCES "DataFile"("hash") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Point" ADD CONSTRAINT "Point_campaignId_fkey" FOREIGN KEY ("campaignId") REFERENCES "Campaign"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Point" ADD CONSTRAINT "Point_antennaKey_fkey" FOREIGN KEY ("antennaKey") REFERENCES "Result"("key") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "PointValue" ADD CONSTRAINT "PointValue_campaignId_pointIndex_fkey" FOREIGN KEY ("campaignId", "pointIndex") REFERENCES "Point"("campaignId", "index") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "Design" ADD CONSTRAINT "Design_campaignId_pointIndex_fkey" FOREIGN KEY ("campaignId", "pointIndex") REFERENCES "Point"("campaignId", "index") ON DELETE CASCADE ON UPDATE CASCADE;
