export const ESTIMATORS = {
  zz: {
    label: 'Patch recovery',
    help: 'Compares the gradient with a smoother one, fitted over patches of cells.',
    load: async () => (await import('../../kernel/estimate/patchRecovery.ts')).estimateByPatchRecovery,
  },
  residual: {
    label: 'Residual',
    help: 'Measures what the solution leaves of the equation in cells and across edges.',
    load: async () => (await import('../../kernel/estimate/residual.ts')).estimateByResidual,
  },
};

export const ADAPTERS = {
  bisection: {
    label: 'Bisection',
    help: 'Halves the marked cells along their longest edges.',
    load: async () => (await import('../../kernel/adapt/adapters.ts')).bisectionAdapter,
  },
  uniform: {
    label: 'Uniform',
    help: 'Splits every cell in four, whatever its error: the baseline.',
    load: async () => (await import('../../kernel/adapt/adapters.ts')).uniformAdapter,
  },
};
