<script setup lang="ts">
import { FUNCTION_HELP } from '@shared/formula/functions'
import ModalDialog from '../../../components/ModalDialog.vue'

const OPERATORS = [
  { signature: 'a + b, a - b, a / 2, e^2', summary: 'Arithmetic. A scalar combines with every entry of a vector.' },
  { signature: '|e|, ||e||, e**2, A @ x', summary: 'Other spellings of abs(e), norm(e), e^2 and A*x.' },
  {
    signature: "2*x, A*x, A'*y, a .* x",
    summary: 'Products: by a scalar, by a matrix or its transpose, entry by entry.',
  },
  { signature: 'x[2], x[2:5], [1, 2, 3]', summary: 'An entry, a range and a list. Indices start at 1.' },
  { signature: '0 <= x <= 1, A*x == b', summary: 'Constraints, with <=, >= and ==.' },
]

defineEmits<{ close: [] }>()
</script>

<template>
  <ModalDialog title="What a formula can hold" :width="760" @close="$emit('close')">
    <p class="muted">
      Press Ctrl+Space in a formula to complete a name, or rest the pointer on a function for its help.
    </p>
    <table class="table" aria-label="Operators and functions" tabindex="0">
      <tbody>
        <tr v-for="{ signature, summary } in [...OPERATORS, ...FUNCTION_HELP]" :key="signature">
          <th scope="row">
            <code>{{ signature }}</code>
          </th>
          <td>{{ summary }}</td>
        </tr>
      </tbody>
    </table>
  </ModalDialog>
</template>

<style scoped>
.table {
  outline: none;
}
.table th {
  padding-left: 0;
  color: var(--syntax-function);
  white-space: nowrap;
}
</style>
