#include "methods/fit/kf-chain.h"
void kf_chain_reduce(KfFitter *fitter, const KfRun *run, GArray *chain) {}
