import { workerData } from 'node:worker_threads'
import { joinSum, type SumShare } from '@shared/numeric/simd/threaded-sum'

joinSum(workerData as SumShare)
